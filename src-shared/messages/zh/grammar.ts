let listFormat: Intl.ListFormat | undefined;

/** As `甲、乙和丙`. */
export function listed(items: readonly string[]): string {
  return (listFormat ??= new Intl.ListFormat('zh-CN')).format(items);
}
