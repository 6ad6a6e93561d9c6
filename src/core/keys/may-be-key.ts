// No common way to make a secret gives more characters than 64 bytes in hex.
const LONGEST_USUAL_SECRET = 128;

// Words and brackets of the key formats, then how DER, PEM, JSON and SSH keys start or end in base64 and hex.
const KEY_SIGNS =
  /BEGIN|END.[A-Z]|KEY-|[kK]ty|ssh-|ecdsa-|PuTTY|[{[]\W*["'\w]+\W*:|%7B|<\w+>|AQAB|K2V[u-x]|KoZI|LS0t|2[bB].?65|b3Bl|(?:^|[^a-zA-Z\d])(?:M[A-I]|e[wy][0AJo]|W3s|AAAA|(?:0x)?30)/;

/** True for all text that is or was a key, and for a few secrets too: it only decides whether the readers load. */
export function mayBeKey(text: string): boolean {
  return text.length > LONGEST_USUAL_SECRET || KEY_SIGNS.test(text);
}
