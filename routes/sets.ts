import { SetsReply } from '../schemas/sets.js';
import { listSets } from '../src/operations/list-sets.js';
import type { Endpoint } from './endpoint.js';

export const sets: Endpoint = {
  method: 'GET',
  url: '/v1/sets',
  operationId: 'listSets',
  summary: 'List the supported sets',
  description: 'Each set is listed with its dual, its scalar product and an example.',
  open: false,
  replies: { 'application/json': SetsReply },
  problems: [],
  handler: () => listSets(),
};
