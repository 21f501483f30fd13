import swagger, { type StaticDocumentSpec } from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';

/** The OpenAPI description of the service. The YAML is slow to generate, so it is built on first request. */
interface Description {
  readonly document: object;
  writeYaml(): string;
}

/** Swagger UI's tables, code and route summaries are wider than a phone, unless they may wrap or scroll by themselves. */
const NARROW_STYLE = `
@media (max-width: 640px) {
  .swagger-ui .wrapper { padding: 0 8px; }
  .swagger-ui .info, .swagger-ui .opblock-summary, .swagger-ui .markdown, .swagger-ui .renderedMarkdown { overflow-wrap: anywhere; }
  .swagger-ui .opblock .opblock-summary-path-description-wrapper { flex-wrap: wrap; min-width: 0; }
  .swagger-ui .opblock .opblock-section-header { flex-wrap: wrap; }
  .swagger-ui .opblock-body, .swagger-ui section.models { overflow-x: auto; }
  .swagger-ui .responses-inner { padding: 8px; }
  .swagger-ui .responses-table, .swagger-ui .responses-table > tbody, .swagger-ui .response, .swagger-ui .response > td { display: block; }
  .swagger-ui .responses-table > thead, .swagger-ui .response > .response-col_links { display: none; }
  .swagger-ui .response > .response-col_status { font-weight: bold; }
  .swagger-ui table tbody tr.response > td { width: auto; max-width: none; }
}`;

/** /openapi.yaml, and Swagger UI at /docs from the package's own files. */
export async function docsRoutes(app: FastifyInstance, description: Description): Promise<void> {
  let yaml: string | undefined;
  app.get('/openapi.yaml', (_request, reply) => {
    yaml ??= description.writeYaml();
    return reply.type('application/yaml; charset=utf-8').send(yaml);
  });

  const document = description.document as StaticDocumentSpec['document'];
  await app.register(swagger, { mode: 'static', specification: { document } });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'dualcert API', css: [{ filename: 'narrow.css', content: NARROW_STYLE }] },
    uiConfig: { layout: 'BaseLayout', tryItOutEnabled: true, defaultModelsExpandDepth: 0 },
  });
}
