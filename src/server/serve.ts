import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { createApp } from './app.js';
import { type Config, ConfigError } from './config.js';

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use. Set PORT to another',
  EACCES: 'this user may not use the port. Set PORT to one above 1023',
  EADDRNOTAVAIL: 'this machine has no such address. Check HOST',
  ENOTFOUND: 'the name is not known. Check HOST',
  EAI_AGAIN: 'the name could not be looked up. Check HOST',
};

/** npm passes on the Ctrl-C that the terminal has sent already, so a repeat this soon is the same key press. */
const REPEAT_MS = 1000;
const INTERRUPTED = 130;

async function listen(app: FastifyInstance, { host, port }: Config): Promise<void> {
  await app.ready();
  try {
    await app.listen({ host, port });
  } catch (error) {
    await app.close();
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new ConfigError(`Cannot listen on ${host}:${port}: ${LISTEN_FAILURES[code] ?? message}.`);
  }
}

/** Shuts down on SIGTERM or SIGINT. A second Ctrl-C does not wait for the work in progress. */
function stopOnSignal(app: FastifyInstance, { drainDelaySeconds }: Config): void {
  let firstSignalAt: number | undefined;
  const stop = async (signal: NodeJS.Signals): Promise<void> => {
    if (firstSignalAt !== undefined) {
      if (signal === 'SIGINT' && performance.now() - firstSignalAt > REPEAT_MS) process.exit(INTERRUPTED);
      return;
    }
    firstSignalAt = performance.now();
    app.log.info({ signal }, 'shutting down');
    app.lifecycle.ready = false;
    if (drainDelaySeconds > 0) await sleep(drainDelaySeconds * 1000);
    await app.close();
    app.log.info('stopped');
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
}

/**
 * Runs the service as this process's purpose: resolves once it listens, and lets the process end after a signal.
 * Throws a ConfigError if it cannot listen.
 */
export async function serve(config: Config): Promise<void> {
  const app = await createApp(config);
  stopOnSignal(app, config);
  await listen(app, config);
  const { token, ...settings } = config;
  app.log.info({ url: app.listeningOrigin, settings: { ...settings, hasToken: token !== undefined } }, 'ready');
}
