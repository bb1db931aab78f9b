import { request as httpRequest } from 'node:http'
import { Transform } from 'node:stream'
import { isSwitchOn, slowBytesPerSecond, slowReplyMs } from '../settings'
import { refuse, type Handler } from './http'

function throttle(): Transform {
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      setTimeout(done, (1000 * chunk.length) / slowBytesPerSecond, null, chunk)
    },
  })
}

/** Plays a bad network in front of the server on this loopback port, so that no route has to know of the switches. */
export function createSwitchProxy(port: number): Handler {
  return (request, response) => {
    const { method, url: path, headers } = request
    if (isSwitchOn('failing', headers.cookie)) return refuse(request, response, 503, 'The server is set to fail.')

    const isSlow = isSwitchOn('slow', headers.cookie)
    const forwarded = httpRequest({ host: '127.0.0.1', port, method, path, headers, agent: false }, (reply) => {
      reply.on('error', () => response.destroy())
      response.writeHead(reply.statusCode!, reply.headers)
      setTimeout(() => reply.pipe(response), isSlow ? slowReplyMs : 0)
    })
    forwarded.on('error', () => response.headersSent || response.destroy())
    response.on('close', () => {
      forwarded.destroy()
      request.unpipe().resume()
    })
    const body = isSlow ? request.pipe(throttle()) : request
    body.pipe(forwarded)
  }
}
