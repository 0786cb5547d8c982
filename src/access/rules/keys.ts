import { ADMINS, each, open, PAGE, type FieldRules } from './rule.js';

export const KEY_RULES: FieldRules = {
  Query: { ...open('viewer'), ...each(ADMINS, 'apiKeys auditTrail') },
  Mutation: each(ADMINS, 'createApiKey expireApiKey revokeApiKey'),
  Viewer: open('keyId name role firmId scenarioIds expiresAt'),
  ApiKeyPayload: each(ADMINS, 'apiKey userErrors'),
  CreateApiKeyPayload: each(ADMINS, 'apiKey secret userErrors'),
  ApiKeyConnection: each(ADMINS, PAGE),
  ApiKey: each(ADMINS, 'id name role firmId scenarioIds createdAt expiresAt revokedAt'),
  AuditEntryConnection: each(ADMINS, PAGE),
  AuditEntry: each(ADMINS, 'id at keyId keyName action scenarioId subjectId changes'),
  AuditChange: each(ADMINS, 'field firmId product period from to'),
};
