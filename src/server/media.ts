// What a request's headers say about its body, and about the reply that it wants.
import type { IncomingHttpHeaders } from 'node:http';
import { MIMEType } from 'node:util';
import Negotiator from 'negotiator';
import { Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import type { Representation } from '../operations/job.js';

/** Besides JSON's own: what `curl -d` and `fetch` send when they are told nothing, and a gzipped file. */
const JSON_CARRIERS = new Set([
  'application/json',
  'application/x-www-form-urlencoded',
  'text/plain',
  'application/gzip',
  'application/x-gzip',
]);
const ENCODINGS = new Set(['', 'identity', 'gzip', 'x-gzip']);

/** In our order of preference, so that a client that takes anything gets JSON. */
const REPRESENTATIONS: Readonly<Record<string, Representation>> = {
  'application/json': 'json',
  'application/xml': 'junit',
  'text/xml': 'junit',
  'text/html': 'html',
  'text/event-stream': 'event',
};

/** With their charset, or `Accept: text/html; charset=utf-8` would match none. */
const REPORT_OFFERS = Object.keys(REPRESENTATIONS).map((mediaType) => `${mediaType};charset=utf-8`);
const OTHER_OFFERS = REPORT_OFFERS.filter((offer) => /json|event/.test(offer));

export const REPLY_HEADERS: Readonly<Record<Exclude<Representation, 'event'>, Readonly<Record<string, string>>>> = {
  json: { 'content-type': 'application/json; charset=utf-8' },
  junit: { 'content-type': 'application/xml; charset=utf-8' },
  // A report shows the user's names. It needs its own styles, and may neither run nor fetch anything.
  html: {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy':
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    'x-content-type-options': 'nosniff',
  },
};

function unsupportedMediaType(contentType: string): Problem {
  const advice = 'Send application/json, or upload files as multipart/form-data.';
  return new Problem('unsupported_media_type', `The content type ${quote(contentType)} is not supported. ${advice}`);
}

function parseMediaType(contentType: string): MIMEType {
  try {
    return new MIMEType(contentType);
  } catch {
    throw unsupportedMediaType(contentType);
  }
}

/** The boundary of an upload, or undefined for a body of JSON. Any other body is refused. */
export function uploadBoundary(headers: IncomingHttpHeaders): string | undefined {
  const { 'content-type': contentType, 'content-encoding': encoding = '' } = headers;
  if (!ENCODINGS.has(encoding.toLowerCase())) {
    throw new Problem('unsupported_media_type', `The content encoding ${quote(encoding)} is not supported. Use gzip.`);
  }
  if (contentType === undefined || JSON_CARRIERS.has(contentType)) return undefined;
  const { essence, params } = parseMediaType(contentType);
  if (JSON_CARRIERS.has(essence) || essence.endsWith('+json')) return undefined;
  if (essence !== 'multipart/form-data') throw unsupportedMediaType(contentType);
  const boundary = params.get('boundary');
  if (!boundary) throw new Problem('invalid_request', 'The content type multipart/form-data names no boundary.');
  return boundary;
}

/**
 * What Java's HttpURLConnection sends unless it is told otherwise. It lists HTML first, but its callers expect JSON.
 */
const JAVA_DEFAULT = /^text\/html, ?image\/gif, ?image\/jpeg, ?\*/;
const JSON_RANGE = /^\s*application\/json\s*(;|$)/i;

/** The form of a reply that Accept asks for. It is JSON if it asks for none that we have, or for JSON as much as any. */
export function chooseRepresentation({ accept }: IncomingHttpHeaders, isReport: boolean): Representation {
  if (accept === undefined || accept === '*/*' || accept === 'application/json') return 'json';
  if (JAVA_DEFAULT.test(accept)) return 'json';
  // A stream must be asked for by name, so `text/*` does not get one.
  // The negotiator breaks a tie by the header's order, which means nothing: Spring lists XML first.
  const rank = (range: string): number => (JSON_RANGE.test(range) ? 0 : 1);
  const jsonFirst = accept
    .split(',')
    .sort((one, other) => rank(one) - rank(other))
    .join(',');
  const offers = (isReport ? REPORT_OFFERS : OTHER_OFFERS).filter(
    (offer) => !offer.includes('event') || /event-stream/i.test(accept),
  );
  const mediaType = new Negotiator({ headers: { accept: jsonFirst } }).mediaType(offers);
  return mediaType === undefined ? 'json' : REPRESENTATIONS[mediaType.split(';')[0]];
}
