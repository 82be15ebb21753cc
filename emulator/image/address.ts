/**
 * A 64-bit address read as a signed number. Every address that Sv39 can map is exact in that form:
 * 0xffffffff80200000 is -0x7fe00000.
 */
export type Address = number;

export function toAddress(value: bigint): Address {
  return Number(BigInt.asIntN(64, value));
}

export function readAddress(view: DataView, offset: number): Address {
  return view.getInt32(offset + 4, true) * 2 ** 32 + view.getUint32(offset, true);
}

export function formatAddress(address: Address): string {
  return `0x${BigInt.asUintN(64, BigInt(address)).toString(16)}`;
}

/** The index of the last of `count` sorted addresses that is at most `address`, or -1. */
export function lastAtOrBelow(
  count: number,
  addressAt: (index: number) => Address,
  address: Address,
): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (addressAt(middle) <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
