import { afterEach, describe, expect, test, vi } from 'vitest'
import { contentsFor, shareUploadStack, STORAGES } from '../storage/uploadStack'
import { sha256 } from '../support/uploadServer'
import { answersIn, clientOf, fileOf, frame, largeFile, muteLog, PART, PNG } from './client'

const startStack = shareUploadStack()
afterEach(() => vi.restoreAllMocks())

function gate() {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return { open, opened }
}

describe.each(STORAGES)('on %s', (storage) => {
  async function setUp(options?) {
    const stack = await startStack(storage, options)
    return { ...stack, ...clientOf(stack.uploads) }
  }

  describe.each([
    ['whole', fileOf],
    ['inParts', (_content, more) => largeFile(1000, more)],
  ])('a file that is sent %s', (way, makeFile) => {
    const send = (handler, file, user?) => clientOf(handler, user)[way](file)

    test('is stored, and the app and the browser are told of it', async () => {
      let seen
      const {
        uploads,
        contents,
        sha256: storedHash,
      } = await setUp({
        authorize: () => 7n,
        async onComplete(upload) {
          seen = { ...upload, text: await new Response(upload.stream()).text() }
          return { at: new Date(0) }
        },
      })
      const file = makeFile('text', { name: 'Prüfung.txt', relativePath: 'trip/Prüfung.txt', data: { album: 3 } })
      const { body } = await send(uploads, file)
      const facts = { id: body.id, name: 'Prüfung.txt', size: file.bytes.length, type: 'text/plain' }
      expect(body).toEqual({ ...facts, verified: true, reply: { at: '1970-01-01T00:00:00.000Z' } })
      const key = storage === 'disk' ? body.id : `uploads/${body.id}`
      const upload = {
        ...facts,
        key,
        relativePath: 'trip/Prüfung.txt',
        data: { album: 3 },
        user: 7n,
        stream: expect.any(Function),
      }
      expect(seen).toEqual({ ...upload, text: String(file.bytes) })
      expect(await uploads.get(body.id)).toEqual(upload)
      expect(await storedHash(body.id)).toBe(sha256(file.bytes))
      expect(await contents()).toEqual(contentsFor(body.id))
    })

    test('again, to a new instance, gets the saved answer', async () => {
      const [beforeUpload, onComplete] = [vi.fn(), vi.fn(() => ({ random: Math.random() }))]
      const { uploads, instance, contents } = await setUp({ beforeUpload, onComplete })
      const file = makeFile()
      const first = await send(uploads, file)
      expect(await send(instance(), file)).toEqual(first)
      expect([beforeUpload.mock.calls.length, onComplete.mock.calls.length]).toEqual([1, 1])
      expect(await contents()).toEqual(contentsFor(first.body.id))
    })

    test('is deleted if `onComplete` refuses it', async () => {
      const { uploads, contents } = await setUp({
        onComplete: () => Response.json({ message: 'Too dark' }, { status: 422 }),
      })
      expect(await send(uploads, makeFile())).toEqual({ index: 0, status: 422, body: { message: 'Too dark' } })
      expect(await contents()).toEqual([])
    })

    test('is not finished if `onComplete` throws, and the next try has the same id', async () => {
      const log = muteLog()
      const onComplete = vi.fn().mockRejectedValueOnce(new Error('password is hunter2'))
      const { uploads, contents } = await setUp({ onComplete })
      const file = makeFile()
      expect(await send(uploads, file)).toMatchObject({
        status: 500,
        body: { message: 'The server could not handle the upload.' },
      })
      expect(log()).toMatch(/`onComplete` failed.*hunter2/)
      const [[{ id }]] = onComplete.mock.calls
      expect(await uploads.get(id)).toBeUndefined()
      expect(await send(uploads, file)).toMatchObject({ status: 200, body: { id } })
      expect(await contents()).toEqual(contentsFor(id))
    })

    test('goes in the folder that `beforeUpload` gives, beside a namesake', async () => {
      const { uploads, contents } = await setUp({ beforeUpload: ({ user }) => ({ folder: `people/${user}` }) })
      const ids = [(await send(uploads, makeFile())).body.id, (await send(uploads, makeFile())).body.id]
      expect((await contents()).filter((key) => !key.includes('/records/'))).toEqual(
        ids.map((id) => `uploads/people/tester/${id}`).sort(),
      )
    })

    test('is another upload for another user with the same token', async () => {
      const { uploads } = await setUp()
      const file = makeFile()
      const [ann, bob] = [await send(uploads, file, 'ann'), await send(uploads, file, 'bob')]
      expect([(await uploads.get(ann.body.id)).user, (await uploads.get(bob.body.id)).user]).toEqual(['ann', 'bob'])
    })
  })

  test('two instances that get the same requests at once store each file once', async () => {
    const ids = []
    const { instance, contents } = await setUp({
      beforeUpload: () => ({ folder: String(Math.random()).slice(2) }),
      onComplete: ({ id }) => ids.push(id),
    })
    const clients = [clientOf(instance()), clientOf(instance())]
    const frames = Array.from({ length: 10 }, () => fileOf().frame)
    const [first, second] = await Promise.all(clients.map(({ batch }) => batch(...frames)))
    expect(first.map(({ status }) => status)).toEqual(frames.map(() => 200))
    expect(second).toEqual(first)

    const file = largeFile(1000)
    await Promise.all(clients.map(({ begin }) => begin(file)))
    await clients[0].sendParts(file)
    const completions = await Promise.all(clients.map(({ complete }) => complete(file)))
    expect(completions[0]).toEqual(completions[1])
    expect(ids.sort()).toEqual([...first, completions[0]].map(({ body }) => body.id).sort())
    expect(await contents()).toHaveLength(2 * 11)
  })

  test('each file of a batch has its own answer', async () => {
    const { batch, contents } = await setUp({
      maxBytes: 1000,
      accept: '.txt',
      beforeUpload: ({ name }) =>
        name === 'quota.txt' ? new Response('Your space is used up', { status: 403 }) : undefined,
    })
    const flipped = fileOf().frame
    flipped[flipped.length - 1] ^= 1
    const refused = [fileOf('x'.repeat(1001)), fileOf(PNG), fileOf('', { name: 'quota.txt' }), fileOf('', { size: 1 })]
    const answers = await batch(...refused.map((file) => file.frame), flipped, frame('['.repeat(17)), fileOf('').frame)
    expect(answers.map(({ status }) => status)).toEqual([413, 415, 403, 400, 400, 413, 200])
    expect(answers[2].body).toBe('Your space is used up')
    expect(answers[4].body).toEqual({ message: 'The bytes were damaged on their way.', retry: true })
    expect(await contents()).toEqual(contentsFor(answers[6].body.id))
  })

  test('a slow `onComplete` holds back no other answer', async () => {
    const { open, opened } = gate()
    const { call } = await setUp({ onComplete: ({ name }) => name === 'slow' && opened })
    const reply = await call('v1/files', {
      method: 'PUT',
      body: Buffer.concat([fileOf('', { name: 'slow' }).frame, fileOf().frame]),
    })
    const [early, whole] = reply.body.tee()
    const reader = early.pipeThrough(new TextDecoderStream()).getReader()
    let line = ''
    while (!line.trim()) line = (await reader.read()).value
    expect(JSON.parse(line)).toMatchObject({ index: 1, status: 200 })
    open()
    expect((await answersIn(new Response(whole))).map(({ status }) => status)).toEqual([200, 200])
  })

  test('an answer is saved though the client has left during `onComplete`', async () => {
    const left = new AbortController()
    const onComplete = vi.fn(() => left.abort())
    const { call, whole } = await setUp({ onComplete })
    const file = fileOf()
    await (await call('v1/files', { method: 'PUT', body: file.frame, signal: left.signal })).body.cancel()
    expect((await whole(file)).status).toBe(200)
    expect(onComplete).toHaveBeenCalledOnce()
  })

  test('parts may come in any order and twice, a damaged one is refused, and `begin` says what is missing', async () => {
    const { begin, part, complete, sha256: storedHash } = await setUp()
    const file = largeFile(PART + 1000)
    const { body: plan } = await begin(file)
    expect(await part(file, plan, PART)).toBe(200)
    expect(await part(file, plan, PART)).toBe(200)
    expect(await part(file, plan, 0, { damaged: true })).toBe(400)
    expect(await complete(file)).toMatchObject({ status: 409, body: { retry: true } })
    expect((await begin(file)).body.missing).toEqual([[0, PART]])
    expect(await part(file, plan, 0)).toBe(200)
    // It must not overwrite the good one.
    expect(await part(file, plan, PART, { damaged: true })).toBe(400)
    expect(await storedHash((await complete(file)).body.id)).toBe(sha256(file.bytes))
  })

  test('a file is not `verified` if any of it came with no checksum', async () => {
    const { batch, inParts } = await setUp()
    const { json, bytes } = fileOf()
    expect((await batch(frame(json, bytes, { checksum: false })))[0].body.verified).toBe(false)
    expect((await inParts(largeFile(1000), { checksum: false })).body.verified).toBe(false)
  })

  test('a large file is refused before any part is sent', async () => {
    const { begin, contents } = await setUp({
      maxBytes: 2000,
      accept: 'text/plain',
      beforeUpload: () => {
        throw new Response(null, { status: 429, headers: { 'Retry-After': '9' } })
      },
    })
    expect((await begin(largeFile(2001))).status).toBe(413)
    expect((await begin(fileOf(PNG))).status).toBe(415)
    expect(await begin(largeFile(2000))).toEqual({ index: 0, status: 429, retryAfter: '9' })
    expect(await contents()).toEqual([])
  })

  test('parts that are not the announced file are deleted', async () => {
    const { begin, part, complete, contents, completed } = await setUp({ accept: 'image/png' })
    const file = fileOf(PNG, { name: 'a.png' })
    const { body: plan } = await begin(file)
    expect(await part({ ...file, bytes: Buffer.alloc(PNG.length, '<script>') }, plan, 0)).toBe(200)
    expect((await complete(file)).status).toBe(422)
    expect([await contents(), completed]).toEqual([[], []])
  })

  test('a part cannot make a file larger, or change a finished one', async () => {
    const { sendParts, part, complete, sha256: storedHash } = await setUp()
    const file = largeFile(1000)
    const plan = await sendParts(file)
    expect(await part({ ...file, bytes: Buffer.alloc(1001) }, plan, 0)).toBe(400)
    const { id } = (await complete(file)).body
    await part({ ...file, bytes: Buffer.alloc(1000) }, plan, 0)
    expect(await storedHash(id)).toBe(sha256(file.bytes))
  })

  test('a token cannot be used for another file', async () => {
    const { whole } = await setUp()
    const { token } = fileOf()
    await whole(fileOf('one', { token }))
    expect((await whole(fileOf('two', { token }))).status).toBe(409)
  })

  test('a file that began in parts can end in a batch, and the other way round', async () => {
    const log = muteLog()
    const onComplete = vi.fn().mockRejectedValueOnce(new Error('down'))
    const { whole, begin, sendParts, inParts, contents } = await setUp({ onComplete })
    const [first, second] = [fileOf(), fileOf()]
    expect((await whole(first)).status).toBe(500)
    await sendParts(second)
    await begin(first)
    const ids = [(await inParts(first)).body.id, (await whole(second)).body.id]
    expect(await contents()).toEqual(contentsFor(...ids))
    expect(log()).toMatch('down')
  })

  test('no user continues, completes or discards the upload of another', async () => {
    const { uploads, sendParts, complete } = await setUp()
    const file = largeFile(1000)
    const plan = await sendParts(file)
    const other = clientOf(uploads, 'other')
    expect(await other.part(file, plan, 0)).toBe(404)
    expect((await other.complete(file)).status).toBe(404)
    await other.ask('discard', { token: file.token })
    expect((await complete(file)).status).toBe(200)
  })

  test('`discard` deletes an unfinished upload, and leaves a finished one', async () => {
    const { whole, sendParts, ask, contents } = await setUp()
    const [finished, unfinished] = [fileOf(), largeFile(1000)]
    const { id } = (await whole(finished)).body
    await sendParts(unfinished)
    for (const { token } of [finished, unfinished, fileOf()]) expect((await ask('discard', { token })).status).toBe(200)
    expect(await contents()).toEqual(contentsFor(id))
  })
})
