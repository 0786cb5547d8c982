import { open, PLANNERS, PLANNERS_AND_FIRMS, unconfined, type FieldRules } from './rule.js';

export const FILE_RULES: FieldRules = {
  Mutation: { importScenario: unconfined(PLANNERS), updateScenarioFromFile: PLANNERS_AND_FIRMS },
  FilePlace: open('fileName sheet row column'),
  ImportScenarioPayload: open('scenario warnings userErrors'),
  UpdateScenarioFromFilePayload: open('scenario warnings changeCount changes userErrors'),
  ValueChange: open('firmId firmName period label measure from to'),
};
