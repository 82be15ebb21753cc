/** As `0x120`, without leading zeros. */
export function shortHex(value: string): string {
  return value.replace(/^0x0+(?=.)/, '0x');
}

/** The last eight digits of an address, which is all that a narrow column has room for. */
export function lowDigits(address: string | bigint): string {
  return BigInt.asUintN(32, BigInt(address)).toString(16).padStart(8, '0');
}
