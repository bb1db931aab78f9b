import type { IncomingMessage, ServerResponse } from 'node:http'

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown

export function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'Content-Type': 'application/json', 'X-Content-Type-Options': 'nosniff' })
  response.end(JSON.stringify(body))
}

/** Reads the rest of the body too: a browser shows a reply only once it has sent everything. */
export function refuse(request: IncomingMessage, response: ServerResponse, status: number, message: string): void {
  request.unpipe().resume()
  sendJson(response, status, { message })
}
