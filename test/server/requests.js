// Requests with known answers, and a bare connection for what fetch will not do.
import { once } from 'node:events';
import { connect } from 'node:net';
import { affine, atLeast, mof, variable } from '../support/models.js';
import { seeded } from '../support/random.js';
import { until } from '../support/server.js';

/** Minimize Σ x with each x_j ≥ 1. The optimum is x = 1, where every multiplier is 1. */
export function boundedSum(size, prefix = 'x') {
  const names = Array.from({ length: size }, (_, j) => prefix + j);
  const objective = affine(Object.fromEntries(names.map((name) => [name, 1])));
  const rows = names.map((name) => [`${name}_floor`, affine({ [name]: 1 }), atLeast(1)]);
  return { model: mof(names, 'min', objective, rows), x: names.map(() => 1), y: names.map(() => 1) };
}

export const SMALL = boundedSum(2);

/** The small request as JSON of exactly `bytes` bytes. */
export const padded = (bytes) => JSON.stringify(SMALL).padEnd(bytes);

/**
 * A short request that is long work: the distance to the PSD cone of an indefinite matrix with no structure, which
 * takes eigenvalues. At the default side that is many seconds.
 */
export function slowRequest(side = 4000) {
  const lines = ['1', '1', side, '1'];
  for (let i = 1; i <= side; i++) {
    const others = new Set([i + 1, i + 1 + ((i * 7919) % side)].filter((j) => j <= side));
    for (const j of others) lines.push(`1 1 ${i} ${j} 1`);
  }
  return { model: { format: 'sdpa', text: lines.join('\n') }, x: [1] };
}

/** A short request with a long reply: every row of a large cone, as text. */
export function longReplyRequest(size) {
  const name = 'v'.repeat(1000);
  const rows = Array.from({ length: size }, () => [undefined, variable(name), atLeast(0)]);
  return { model: mof([name], 'feasibility', undefined, rows), to: 'mof' };
}

/** The head of a POST, with these headers. */
export function head(headers, path = '/v1/verify') {
  const lines = Object.entries({ Host: 'localhost', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  return `POST ${path} HTTP/1.1\r\n${lines.join('')}\r\n`;
}

/** A connection to the server on which `text` has been sent. It reads nothing until `reply` is called. */
export async function openConnection(t, server, text) {
  const { hostname, port } = new URL(server.url);
  const socket = connect(Number(port), hostname).on('error', () => {});
  t.teardown(() => socket.destroy());
  await once(socket, 'connect');
  const send = (data) =>
    new Promise((resolve, reject) => socket.write(data, (error) => (error ? reject(error) : resolve())));
  await send(text);

  let unread = '';
  /** The next reply, interim ones included, in the form that `call` gives. */
  async function reply() {
    const receive = (chunk) => (unread += chunk.toString('latin1'));
    socket.on('data', receive).resume();
    await until(() => unread.includes('\r\n\r\n'));
    const start = unread.indexOf('\r\n\r\n') + 4;
    const [statusLine, ...lines] = unread.slice(0, start - 4).split('\r\n');
    const headers = new Headers(lines.map((line) => line.split(/: (.*)/, 2)));
    const end = start + Number(headers.get('content-length'));
    await until(() => unread.length >= end);
    socket.pause().off('data', receive);
    const body = unread.slice(start, end);
    unread = unread.slice(end);
    return { status: Number(statusLine.split(' ')[1]), headers, json: body ? JSON.parse(body) : undefined };
  }
  return { socket, send, reply };
}

/** Asserts that a reply is an RFC 9457 problem with this status and code, and a detail that matches. */
export function isProblem(t, reply, status, code, detail = /./) {
  const found = { httpStatus: reply.status, mediaType: reply.headers.get('content-type'), ...reply.json };
  const wanted = { httpStatus: status, mediaType: /^application\/problem\+json/, status, code, title: /./, detail };
  return t.match(found, wanted, `${status} ${code} ${detail}`);
}

export function form(fields) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
}

/**
 * Cornuéjols and Dawande's market split, as an LP file: split each of six totals in half with the same 50 binary
 * choices. Points are easy to find, but branch and bound needs days to close the gap.
 */
export function endlessProof() {
  const random = seeded(6);
  const names = Array.from({ length: 50 }, (_, j) => `x${j}`);
  const rows = Array.from({ length: 6 }, (_, i) => {
    const weights = names.map(() => random.integer(1, 99));
    const half = Math.floor(weights.reduce((sum, weight) => sum + weight) / 2);
    return ` r${i}: ${names.map((name, j) => `${weights[j]} ${name}`).join(' + ')} + over${i} - under${i} = ${half}`;
  });
  const misses = rows.map((_, i) => `over${i} + under${i}`).join(' + ');
  return ['Minimize', ` miss: ${misses}`, 'Subject To', ...rows, 'Binary', ` ${names.join(' ')}`, 'End', ''].join('\n');
}

/** Posts with `Accept: text/event-stream`. `events` fills as they come, and `last` resolves to the final one. */
export async function subscribe(url, request, options) {
  const body = typeof request === 'string' ? request : JSON.stringify(request);
  const response = await fetch(url, { method: 'POST', body, headers: { accept: 'text/event-stream' }, ...options });
  const events = [];
  const read = async () => {
    let unread = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      const blocks = (unread + chunk).split('\n\n');
      unread = blocks.pop();
      for (const block of blocks) {
        const [, name, data] = /^event: (\w+)\ndata: ([^\n]*)$/.exec(block);
        events.push({ name, data: JSON.parse(data) });
      }
    }
    return events.at(-1);
  };
  return { response, events, last: read().catch((error) => ({ error })) };
}
