import { Command } from 'commander';

export function schemaCommand(): Command {
  return new Command('schema').description("Print the API's GraphQL schema.").action(async () => {
    process.stdout.write((await import('../../graphql/server/schema.js')).schemaText());
  });
}
