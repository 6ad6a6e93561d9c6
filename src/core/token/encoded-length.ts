/** The number of base64 characters that so many bytes take, without padding. */
export function encodedLength(bytes: number): number {
  return Math.ceil((bytes * 4) / 3);
}
