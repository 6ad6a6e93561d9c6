// For `npm install --global git+URL`, npm prepares a temporary clone with an inner `npm install`. That
// inherits --global, and so puts a link to the clone where the package belongs. npm would then unpack the
// package through the link and delete the clone, leaving nothing. This turns the link back into a folder.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const here = realpathSync('.');

if (prefix && !isInnerInstall && /_cacache[\\/]tmp[\\/]git-clone/.test(here)) {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'jotscope');
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === here) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
