// Lets a worker's synchronous readers and writers use streams that live on the main thread: the worker sends a request
// and blocks until it is answered.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';

/** The worker's end. `answered` is set once the answer is on the port. */
export interface Channel {
  readonly port: MessagePort;
  readonly answered: Int32Array;
}

/** Asks for the next chunk of an input, or hands over a chunk of an output. */
export interface Question {
  readonly stream: number;
  readonly chunk?: Uint8Array;
}

/** The chunk that was asked for. There is none at the end of an input, or for an output. */
type Answer = Uint8Array | undefined;

/** Copies the bytes, because posting a view to another thread would copy its entire buffer. */
const alone = (chunk: Answer): Answer => chunk && new Uint8Array(chunk);

export function ask({ port, answered }: Channel, { stream, chunk }: Question): Answer {
  Atomics.store(answered, 0, 0);
  port.postMessage({ stream, chunk: alone(chunk) });
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  return receiveMessageOnPort(port)?.message;
}

/** If `answer` fails, the worker stays blocked and `onFailure` must end it. */
export function openChannel(
  answer: (question: Question) => Promise<Answer>,
  onFailure: (error: unknown) => void,
): { channel: Channel; close(): void } {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const reply = (chunk: Answer): void => {
    port1.postMessage(alone(chunk));
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  };
  port1.on('message', (question: Question) => answer(question).then(reply).catch(onFailure));
  return { channel: { port: port2, answered }, close: () => port1.close() };
}
