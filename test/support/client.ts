import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { eventually } from './eventually.js';

const SCENARIO = 'id name revision firms { id name } periods { id number label }';

export class Client {
  constructor(
    readonly url: string,
    readonly key: string | null,
  ) {}

  fetch(path: string, init: RequestInit = {}) {
    const headers = {
      ...(this.key ? { authorization: `Bearer ${this.key}` } : {}),
      ...(init.headers as object),
    };
    return fetch(this.url + path, { ...init, headers });
  }

  /** The whole answer, errors and all. */
  async send(query: string, variables?: object): Promise<{ status: number; data?: any; errors?: any[] }> {
    const body = JSON.stringify({ query, variables });
    const response = await this.fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }

  /** The data. It throws on any error. */
  async query(query: string, variables?: object): Promise<any> {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  /** A mutation's payload with its userErrors. `input` is an id, or an object of the type NameInput. */
  async attempt(mutation: string, input: string | object, selection = ''): Promise<any> {
    const [name, type] =
      typeof input === 'string'
        ? ['id', 'ID']
        : ['input', `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`];
    const text = `mutation($input: ${type}!) { ${mutation}(${name}: $input) { ${selection} userErrors { field code message } } }`;
    return (await this.query(text, { input }))[mutation];
  }

  /** The same, but it throws on a userError. */
  async mutate(mutation: string, input: string | object, selection = ''): Promise<any> {
    const payload = await this.attempt(mutation, input, selection);
    if (payload.userErrors.length > 0) throw new Error(JSON.stringify(payload.userErrors));
    return payload;
  }

  async createScenario(input: object): Promise<any> {
    return (await this.mutate('createScenario', input, `scenario { ${SCENARIO} }`)).scenario;
  }

  /** Gives its id without waiting for the result. */
  async formConsortium(scenarioId: string, input: object = {}): Promise<string> {
    return (await this.mutate('formConsortium', { scenarioId, name: 'All', ...input }, 'consortium { id }'))
      .consortium.id;
  }

  async createKey(input: object): Promise<{ id: string; secret: string; client: Client }> {
    const { secret, apiKey } = await this.mutate(
      'createApiKey',
      { name: 'Test key', ...input },
      'secret apiKey { id }',
    );
    return { id: apiKey.id, secret, client: new Client(this.url, secret) };
  }

  async scenario(id: string, selection = SCENARIO): Promise<any> {
    return (await this.query(`query($id: ID!) { scenario(id: $id) { ${selection} } }`, { id })).scenario;
  }

  async consortium(id: string, selection: string): Promise<any> {
    return (await this.query(`query($id: ID!) { consortium(id: $id) { ${selection} } }`, { id })).consortium;
  }

  /** Waits until the consortium is up to date and at rest, and reads its analysis. */
  async analysis(consortiumId: string, selection = 'id totalCost'): Promise<any> {
    const { latestComputation } = await eventually(async () => {
      const state = await this.consortium(consortiumId, 'isStale latestComputation { status error }');
      const { status } = state.latestComputation;
      if (status === 'FAILED' || (status === 'SUCCEEDED' && !state.isStale)) return state;
      throw new Error(`The consortium is not at rest: ${JSON.stringify(state)}`);
    });
    if (latestComputation.error) throw new Error(latestComputation.error);
    return (await this.consortium(consortiumId, `analysis { ${selection} }`)).analysis;
  }

  /** Stores a scenario, forms a consortium of all its firms, and waits for the result. */
  async solve(input: object, settings: object = {}) {
    const scenario = await this.createScenario(input);
    const consortiumId = await this.formConsortium(scenario.id, settings);
    const analysisId: string = (await this.analysis(consortiumId)).id;
    return {
      scenario,
      consortiumId,
      analysisId,
      firmIds: scenario.firms.map((firm: any) => firm.id) as string[],
    };
  }

  /** Opens a WebSocket, and gathers what one operation sends. */
  subscribe(query: string, variables?: Record<string, unknown>) {
    const socket = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.key ? { authorization: `Bearer ${this.key}` } : {},
      retryAttempts: 0,
    });
    const results: any[] = [];
    /** With the errors or the close event, or with null where it completed. */
    const ended = new Promise<any>((resolve) => {
      socket.subscribe(
        { query, variables },
        { next: (result) => results.push(result), error: resolve, complete: () => resolve(null) },
      );
    });
    return { results, ended, close: () => Promise.resolve(socket.dispose()).catch(() => undefined) };
  }
}
