import { act, fireEvent } from '@testing-library/react'
import { UploadError } from 'machine-dropzone'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createFakeXhr } from '../../../src/testing/fakeXhr'
import { openZone } from './zone'

const LIMIT = 1000

const pass = (milliseconds) => act(() => vi.advanceTimersByTimeAsync(milliseconds))
const thaw = () => fireEvent(document, new Event('resume'))

/** `timeout`, and pages that the browser freezes. */
export function testClock() {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
  afterEach(() => {
    vi.useRealTimers()
    vi.unstubAllGlobals()
  })

  describe.each([
    ['is being sent', () => {}, undefined, 'uploading sending'],
    ['is all sent', (request) => request.progress(100), undefined, 'uploading awaiting_reply'],
    ['gets its reply', (request) => request.sendHeaders(), undefined, 'headers_received'],
    ['gets its reply before `process`', (request) => request.sendHeaders(), async () => {}, 'headers_received'],
  ])('while a file %s,', (_, reach, process, waiting) => {
    async function openWaitingZone() {
      const requests = []
      vi.stubGlobal('XMLHttpRequest', createFakeXhr(requests))
      const zone = openZone({ getUploadParams: () => ({ url: '/upload' }), timeout: LIMIT, process })
      await zone.add()
      await act(async () => reach(requests[0]))
      await pass(LIMIT - 1)
      expect(zone.shown()).toBe(waiting)
      return { zone, request: requests[0] }
    }

    test('`timeout` counts anew from the end of a freeze, and then ends the request', async () => {
      const { zone, request } = await openWaitingZone()
      thaw()
      await pass(LIMIT - 1)
      expect(zone.shown()).toBe(waiting)
      await pass(1)
      expect([zone.shown(), request.state]).toEqual(['exception_upload no_reply', 'aborted'])
    })

    test('a `timeout` that is lifted ends nothing', async () => {
      const { zone, request } = await openWaitingZone()
      zone.change({ timeout: 0 })
      await pass(LIMIT)
      expect([zone.shown(), request.state]).toEqual([waiting, 'open'])
    })
  })

  test('a request that a freeze has cut is sent again with no wait', async () => {
    const zone = openZone({ maxRetries: 1, retryDelay: 60_000 })
    await zone.add()
    thaw()
    await act(async () => zone.adapter.requests[0].fail(new UploadError('network', 'Cut')))
    await vi.waitFor(() => expect(zone.adapter.requests).toHaveLength(2), { timeout: 15_000, interval: 5 })
  })
}
