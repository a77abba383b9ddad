// What a Web Worker and a thread of Node have in common.

export interface Thread<Message> {
  post(message: Message): void;
  stop(): void;
  /** Whether the thread keeps the process from ending. */
  keepAlive?(keep: boolean): void;
}

export type Spawn<To, From> = (
  onMessage: (message: From) => void,
  onError: (error: Error) => void,
) => Thread<To>;
