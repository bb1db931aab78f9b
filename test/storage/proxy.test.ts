import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../support/serve'
import { MIB } from './content'
import { startProxy } from './proxy'

test('the proxy reads the next request on a connection, after a server has refused a body early', async () => {
  const server = await serve((request, response) => response.writeHead(request.method === 'PATCH' ? 409 : 204).end())
  const proxy = await startProxy(server.url, { bytesPerSecond: MIB })
  const socket = connect(Number(new URL(proxy.url).port), '127.0.0.1')
  onTestFinished(async () => {
    socket.destroy()
    await Promise.all([proxy.close(), server.close()])
  })

  socket.write(`PATCH / HTTP/1.1\r\nHost: proxy\r\nContent-Length: ${MIB}\r\n\r\n${'x'.repeat(MIB)}`)
  await once(socket, 'readable')
  socket.write('HEAD / HTTP/1.1\r\nHost: proxy\r\nConnection: close\r\n\r\n')

  expect((await text(socket)).match(/(?<=^HTTP\/1\.1 )\d+/gm)).toEqual(['409', '204'])
})
