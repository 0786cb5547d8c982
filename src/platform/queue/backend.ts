import type {
  BackendClasses,
  FlowProducer,
  IQueueBackend,
  Processor,
  Queue,
  Worker,
  WorkerOptions,
} from 'bullmq';

const LONGEST_WAIT_SECONDS = 5;

/** BullMQ's classes, bound to PostgreSQL or to Redis. */
export interface QueueBackend {
  readonly name: 'postgresql' | 'redis';
  queue<Data>(name: string): Queue<Data>;
  flowProducer(): FlowProducer;
  worker<Data>(
    name: string,
    processor: Processor<Data>,
    options: Omit<WorkerOptions, 'connection'>,
  ): Worker<Data>;
  /** Rejects where a job could not be added now. */
  probe(): Promise<unknown>;
  /** Deletes BullMQ's log of events, which nothing reads. */
  forgetEvents(): Promise<void>;
  close(): Promise<void>;
}

/** The casts drop the backend from BullMQ's types: only the methods that both backends have are used. */
export function bindClasses<Backend extends IQueueBackend, Connection>(
  classes: BackendClasses<Backend, Connection>,
  producing: { connection: NoInfer<Connection>; prefix?: string },
  consuming = producing,
): Pick<QueueBackend, 'queue' | 'flowProducer' | 'worker'> {
  return {
    queue: <Data>(name: string) => new classes.Queue(name, producing) as unknown as Queue<Data>,
    flowProducer: () => new classes.FlowProducer(producing) as unknown as FlowProducer,
    worker<Data>(name: string, processor: Processor<Data>, options: object) {
      const worker = new classes.Worker<Data>(name, processor, { ...options, ...consuming });
      // On PostgreSQL, one failed poll after an outage would leave the worker asleep for an hour.
      Object.defineProperty(worker, 'maximumBlockTimeout', { value: LONGEST_WAIT_SECONDS });
      return worker as unknown as Worker<Data>;
    },
  };
}
