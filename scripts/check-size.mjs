import { FIRST_LOAD_LIMIT, measureFirstLoad } from './first-load.mjs';

const { bytes } = measureFirstLoad(process.argv[2]);
const isWithin = bytes <= FIRST_LOAD_LIMIT;
const verdict = `${isWithin ? 'within' : 'over'} the limit of ${FIRST_LOAD_LIMIT / 1000} kB`;
console.log(`Decode's first load is ${(bytes / 1000).toFixed(1)} kB of gzipped JavaScript, ${verdict}.`);
process.exitCode = isWithin ? 0 : 1;
