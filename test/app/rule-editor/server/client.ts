// Talks to a server that the test has started, as the page does.
import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';

export class Client {
  constructor(readonly url) {}

  /** `query` is the token by default. */
  async open(path, { method = 'GET', headers = {}, body = undefined, query = new URL(this.url).search } = {}) {
    const { hostname, port } = new URL(this.url);
    const sent = request({ hostname, port, path: path + query, method, headers }).end(body);
    const [response] = await once(sent, 'response');
    return response;
  }

  async send(path, options) {
    const response = await this.open(path, options);
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  }

  async post(name, body = {}, options = {}) {
    const { status, text } = await this.send(`/api/${name}`, {
      method: 'POST',
      body: JSON.stringify(body),
      ...options,
    });
    return { status, ...JSON.parse(text) };
  }

  /** A request that must succeed. */
  async call(name, body = {}) {
    const { status, ...answer } = await this.post(name, body);
    expect(status, answer.error?.message).toBe(200);
    return answer;
  }

  /** The main rule file as the page would save it, after `change`. */
  async edited(change) {
    const [{ path, text, version }] = (await this.call('state')).files;
    return { path, text: change(text), version };
  }

  async openTab() {
    const stream = await this.open('/api/events');
    const events = [];
    createInterface(stream)
      .on('line', (line) => line.startsWith('data: ') && events.push(JSON.parse(line.slice(6))))
      // The server ends with the test.
      .on('error', () => undefined);
    return {
      events,
      applyStates: () => events.flatMap(({ state }) => state ?? []),
      close: () => void stream.destroy(),
    };
  }
}
