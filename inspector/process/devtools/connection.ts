// One DevTools session. A domain is enabled only for as long as one reading needs it.

import { once } from "node:events";
import { WebSocket } from "ws";
import { InspectorError } from "../../problem.js";
import { isRecord } from "../../records/checks/checks.js";
import { noConnection } from "./targets.js";

interface Request {
  resolve(result: Record<string, unknown>): void;
  reject(error: unknown): void;
  /** Events show that the target is still at work, and start this again. */
  readonly timer: NodeJS.Timeout;
}

type Listener = (parameters: Record<string, unknown>) => void;

const CLOSING_TIME = 1000;

export class Connection {
  readonly #socket: WebSocket;
  readonly #host: string;
  readonly #timeout: number;
  readonly #waiting = new Map<unknown, Request>();
  readonly #listeners = new Map<unknown, Listener>();
  #lastId = 0;
  #loss: InspectorError | undefined;
  /** What a listener threw. The request is left to finish, since Node 20 can crash if it is not. */
  #failure: unknown;
  #workerSession: string | undefined;

  private constructor(socket: WebSocket, host: string, timeout: number) {
    this.#socket = socket;
    this.#host = host;
    this.#timeout = timeout;
    socket.on("message", (data) => this.#receive(String(data)));
    socket.on("error", (error) => this.#lose(`broke the connection (${error.message})`));
    socket.on("close", () => this.#lose("closed the connection"));
  }

  static async open(host: string, path: string, timeout: number): Promise<Connection> {
    const socket = new WebSocket(`ws://${host}${path}`, {
      handshakeTimeout: timeout,
      perMessageDeflate: false,
    });
    const connection = new Connection(socket, host, timeout);
    await once(socket, "open").catch((error: Error) => Promise.reject(noConnection(host, error)));
    return connection;
  }

  async send(method: string, params: object, timeout = this.#timeout): Promise<Record<string, unknown>> {
    if (this.#loss) throw this.#loss;
    const id = ++this.#lastId;
    const timer = setTimeout(() => this.#lose(`did not answer for ${timeout / 1000} s`), timeout);
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting.set(id, { resolve, reject, timer });
        this.#socket.send(this.#addressed(JSON.stringify({ id, method, params })));
      });
    } finally {
      clearTimeout(timer);
      this.#waiting.delete(id);
    }
  }

  /** One listener for each event. Returns a function that stops it. */
  on(event: string, listener: (params: Record<string, unknown>) => void): () => void {
    this.#listeners.set(event, listener);
    return () => void this.#listeners.delete(event);
  }

  /** A worker of Node has no socket of its own. From now on the main thread passes every message on to it. */
  enterWorker(sessionId: string): void {
    this.#workerSession = sessionId;
    this.on("NodeWorker.receivedMessageFromWorker", (event) => {
      if (event.sessionId === sessionId) this.#receive(String(event.message));
    });
    this.on("NodeWorker.detachedFromWorker", (event) => {
      if (event.sessionId === sessionId) this.#lose("lost that worker");
    });
  }

  /** Ending the session also frees every object that it held in the target. */
  async close(): Promise<void> {
    if (this.#socket.readyState === WebSocket.CLOSED) return;
    const timer = setTimeout(() => this.#socket.terminate(), CLOSING_TIME);
    await new Promise((resolve) => this.#socket.once("close", resolve).close(1000));
    clearTimeout(timer);
  }

  #addressed(message: string): string {
    if (this.#workerSession === undefined) return message;
    const params = { sessionId: this.#workerSession, message };
    return JSON.stringify({ id: ++this.#lastId, method: "NodeWorker.sendMessageToWorker", params });
  }

  #notify({ method, params }: Record<string, unknown>): void {
    const listener = this.#listeners.get(method);
    if (!listener || !isRecord(params)) return;
    for (const { timer } of this.#waiting.values()) timer.refresh();
    try {
      listener(params);
    } catch (error) {
      this.#failure ??= error;
      this.#listeners.set(method, () => {});
    }
  }

  #receive(text: string): void {
    let message: unknown;
    try {
      message = JSON.parse(text);
    } catch {
      return this.#lose("sent something that is not the DevTools protocol");
    }
    if (!isRecord(message)) return;
    if (message.id === undefined) return this.#notify(message);
    const request = this.#waiting.get(message.id);
    if (this.#failure) return request?.reject(this.#failure);
    if (isRecord(message.result)) return request?.resolve(message.result);
    const reason = String(isRecord(message.error) ? message.error.message : "no result");
    if (!request) return;
    if (/context|navigated|crashed|closed/i.test(reason)) this.#lose(`went away (${reason})`);
    else
      request.reject(new InspectorError("unreadable-state", `${this.#host} refused a request: ${reason}.`));
  }

  #lose(what: string): void {
    this.#loss ??= new InspectorError(
      "connection-lost",
      `${this.#host} ${what} before everything was read. It may have exited, hung or reloaded; attach again once it runs.`,
    );
    for (const request of this.#waiting.values()) request.reject(this.#loss);
  }
}
