// An answer is read in many statements, and an edit can commit between two of them. So the revision of each scenario
// is noted before its parts are read, and compared at the end. See http/run-operation.ts for what follows a difference.
import { getNamedType, isObjectType, type GraphQLSchema } from 'graphql';
import { RequestError } from '../../platform/request-error.js';
import { whenReady, wrapResolvers, type Resolver } from './wrap-resolvers.js';

interface Revised {
  readonly id: string;
  readonly revision: number | undefined;
}

interface Loaders {
  scenario(id: string): Promise<Revised | null>;
}

interface Watched {
  readonly loaders: Loaders;
  readonly revisions: RevisionWatch;
}

export class RevisionWatch {
  private readonly noted = new Map<string, number | undefined>();
  private readonly withParts = new Set<string>();
  private isMixed = false;
  /** What each mutation gave, by its name in the answer. */
  private readonly payloads = new Map<string | number, unknown>();

  /** `first` is given where this is a second reading, from a snapshot. */
  constructor(
    private readonly loaders: Loaders,
    private readonly first?: RevisionWatch,
  ) {}

  get isSnapshot(): boolean {
    return this.first !== undefined;
  }

  note({ id, revision }: Revised): void {
    if (this.noted.has(id) && this.noted.get(id) !== revision) this.isMixed = true;
    this.noted.set(id, revision);
  }

  /** Call it, and wait for it, before reading a scenario's firms, products, periods or figures. */
  beforeParts(id: string): Promise<void> | null {
    this.withParts.add(id);
    if (this.isSnapshot || this.noted.has(id)) return null;
    return this.loaders.scenario(id).then((row) => this.note({ id, revision: row?.revision }));
  }

  async hasChanged(): Promise<boolean> {
    await Promise.all(
      [...this.withParts].map(async (id) =>
        this.note({ id, revision: (await this.loaders.scenario(id))?.revision }),
      ),
    );
    return this.isMixed;
  }

  /** Runs a mutation once, however often the answer is read. */
  async mutate(name: string | number, run: () => unknown): Promise<unknown> {
    if (this.first) return (await this.first.payloads.get(name)) ?? Promise.reject(changedMeanwhile());
    // Each mutation of a request has an answer of its own, and may well change what the one before it showed.
    await this.hasChanged();
    this.noted.clear();
    this.withParts.clear();
    const payload = Promise.resolve().then(run);
    this.payloads.set(name, payload);
    return payload;
  }
}

export function watchRevisions(schema: GraphQLSchema): GraphQLSchema {
  return wrapResolvers<Watched>(schema, (resolve, field, parentType) => {
    const type = getNamedType(field.type);
    if (parentType === schema.getMutationType())
      return (parent, args, context, info) =>
        context.revisions.mutate(info.path.key, () => resolve(parent, args, context, info));
    if (type.name === 'Scenario') return givingScenarios(resolve);
    if (parentType.name === 'Scenario' && isObjectType(type)) return readingParts(resolve, 'id');
    return type.name === 'Firm' ? readingParts(resolve, 'scenarioId') : resolve;
  });
}

function readingParts(resolve: Resolver<Watched>, idField: string): Resolver<Watched> {
  return (parent, args, context, info) => {
    const id = (parent as Record<string, string | undefined> | undefined)?.[idField];
    return whenReady(id && context.revisions.beforeParts(id), () => resolve(parent, args, context, info));
  };
}

function givingScenarios(resolve: Resolver<Watched>): Resolver<Watched> {
  return (parent, args, context, info) =>
    whenReady(resolve(parent, args, context, info), (value) => {
      if (value == null) return value;
      const scenarios = [value].flat() as Revised[];
      if (context.revisions.isSnapshot)
        return Promise.all(scenarios.map((each) => refresh(each, context.loaders))).then(() => value);
      for (const scenario of scenarios) context.revisions.note(scenario);
      return value;
    });
}

/** A scenario in a page or in a mutation's payload was loaded outside the snapshot. */
async function refresh(scenario: Revised, loaders: Loaders): Promise<void> {
  const row = await loaders.scenario(scenario.id);
  if (!row) throw changedMeanwhile();
  Object.assign(scenario, row);
}

export function changedMeanwhile(): RequestError {
  return new RequestError('UNAVAILABLE', 'The scenario changed while it was read. Ask again.');
}
