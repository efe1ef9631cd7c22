import type { ServerResponse } from 'node:http';

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Every URL holds the token, so none may be stored or passed on. */
const SAFETY_HEADERS = {
  'Cache-Control': 'no-store',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** `nonce` lets the page add a style element of its own, which CodeMirror does. */
export function startResponse(response: ServerResponse, status: number, type: string, nonce?: string): ServerResponse {
  const styles = nonce ? `'self' 'nonce-${nonce}'` : "'self'";
  return response.writeHead(status, {
    ...SAFETY_HEADERS,
    'Content-Security-Policy': `${CONTENT_POLICY}; style-src ${styles}`,
    'Content-Type': `${type}; charset=utf-8`,
  });
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  const text = JSON.stringify(value);
  startResponse(response, status, 'application/json').end(text);
}
