/** Puts a content security policy right after the charset, since it binds only what follows it. */
export function withPolicy(html: string, policy: string): string {
  const charset = /<meta charset[^>]*>/i;
  if (!charset.test(html)) throw new Error('index.html has no <meta charset> to put the policy after.');
  return html.replace(charset, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`);
}
