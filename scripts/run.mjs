import { spawnSync } from 'node:child_process';

/**
 * Runs a program in view, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean}
 */
export function run(program, args, options = {}) {
  return spawnSync(program, args, { stdio: 'inherit', ...options }).status === 0;
}

/**
 * Runs the npm that started this script. On Windows `npm` itself is a batch file, which needs a shell.
 * @type {(args: string[], options?: import('node:child_process').SpawnSyncOptions) => boolean}
 */
export const npm = (args, options) => {
  const { npm_execpath: client = '' } = process.env;
  return client.endsWith('npm-cli.js')
    ? run(process.execPath, [client, ...args], options)
    : run('npm', args, { shell: process.platform === 'win32', ...options });
};
