import { pipeline } from 'node:stream/promises';
import { Router } from 'express';
import { ROUTE_RULES } from '../access/rules/routes.js';
import type { Rule } from '../access/rules/rule.js';
import * as downloads from '../import-export/downloads.js';
import type { Services } from '../graphql/context.js';
import { CONTENT_TYPES, FILE_FORMATS } from '../spreadsheets/export/file-format.js';
import { requireCaller } from './require-caller.js';

const MAX_FILE_NAME_LENGTH = 120;

type Producer = (
  session: downloads.DownloadSession,
  params: Record<string, string>,
) => Promise<downloads.Download>;

export function downloadRoutes(services: Services): Router {
  const router = Router();
  const offer = (path: string, rule: Rule, produce: Producer): void => {
    router.get(path, async (request, response) => {
      const caller = await requireCaller(services, request, response, rule);
      const { name, format, content } = await produce(
        { ...services, caller },
        request.params as Record<string, string>,
      );
      response.attachment(`${fileNameOf(name)}.${format}`).type(CONTENT_TYPES[format]);
      await pipeline(content, response).catch((error: NodeJS.ErrnoException) => {
        // A reader may hang up at any time.
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      });
    });
  };

  for (const format of FILE_FORMATS) {
    offer(`/template.${format}`, ROUTE_RULES.template, (session) =>
      downloads.downloadTemplate(session, format),
    );
    offer(`/scenarios/:id.${format}`, ROUTE_RULES.scenario, (session, { id }) =>
      downloads.downloadScenario(session, id, format),
    );
    offer(`/analyses/:id/statements/:firmId.${format}`, ROUTE_RULES.statement, (session, { id, firmId }) =>
      downloads.downloadStatement(session, id, firmId, format),
    );
  }
  offer('/analyses/:id.xlsx', ROUTE_RULES.report, (session, { id }) => downloads.downloadReport(session, id));
  offer('/analyses/:id/coalitions.csv', ROUTE_RULES.coalitions, (session, { id }) =>
    downloads.downloadCoalitions(session, id),
  );
  return router;
}

/** Users' names, less what a file system would take for a path, a flag or a hidden file. */
function fileNameOf(name: string): string {
  const safe = name
    .replace(/[\\/:*?"<>|\p{C}]+/gu, ' ')
    .replace(/^[\s.-]+/, '')
    .replace(/\s+/g, ' ');
  return [...safe].slice(0, MAX_FILE_NAME_LENGTH).join('').trim() || 'Lotshare';
}
