// What the pool starts. Piscina tries `require` first, and Node aborts the whole process if a thread is ended while it
// requires an ES module. So this file is CommonJS, and imports the worker. Piscina waits for the promise.

/** worker.ts as the build bundles it, which starts several times as fast. */
const WORKER = '../../library/server-worker.js';

export = import(WORKER).then((worker: { default: unknown }) => worker.default);
