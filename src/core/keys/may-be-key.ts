// No common way to make a secret gives more characters than 64 bytes in hex.
const LONGEST_USUAL_SECRET = 128;

const KEY_SIGNS = [
  // Words and brackets of the key formats
  /BEGIN|END.[A-Z]|KEY-|[kK]ty|crv|ssh-|ecdsa-|PuTTY|[{[]\W*["'\w]+\W*:|%7B|-Key:|\\x06|6, ?3, ?43|<\w+>/,
  // How DER, JSON and SSH keys start, in base64 and hex
  /(?:^|[^a-zA-Z\d])(?:M[A-I]|e[wy][0AJo]|W3s|AAAA|(?:0x)?30)/,
  // What is left of them when the start is lost: identifiers, hyphens, "kty" and "ssh-"
  /AQAB|K2V[u-x]|AyEA|BCIE|KoZI|032100|2[bB].?65|LS0t|a3R5|t0eS|rdHk|3NzaC1|b3Bl/,
];

/** True for all text that is or was a key, and for a few secrets too: it only decides whether the readers load. */
export function mayBeKey(text: string): boolean {
  return text.length > LONGEST_USUAL_SECRET || KEY_SIGNS.some((sign) => sign.test(text));
}
