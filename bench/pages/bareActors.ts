// The least that an uploader with one XState actor a file can cost. It has no parent, rules, retries or interface.
import { assign, createActor, fromCallback, setup, type EventObject } from 'xstate'
import { compete } from './harness'

interface Upload {
  url: string
  file: File
}

const send = fromCallback<EventObject, Upload>(({ input: { url, file }, sendBack }) => {
  const form = new FormData()
  form.append('file', file)
  const xhr = new XMLHttpRequest()
  xhr.open('POST', url)
  xhr.upload.onprogress = ({ loaded, total }) => sendBack({ type: 'progress', percent: (loaded / total) * 100 })
  xhr.onreadystatechange = () => xhr.readyState === xhr.HEADERS_RECEIVED && sendBack({ type: 'accepted' })
  xhr.onload = () => sendBack({ type: 'finished' })
  xhr.send(form)
})

const machine = setup({
  types: {} as { input: Upload; context: Upload & { percent: number } },
  actors: { send },
}).createMachine({
  context: ({ input }) => ({ ...input, percent: 0 }),
  initial: 'preparing',
  states: {
    preparing: { on: { prepare: 'queued' } },
    queued: { on: { slot_granted: 'getting_upload_params' } },
    getting_upload_params: { on: { params_ready: 'uploading' } },
    uploading: {
      invoke: { src: 'send', input: ({ context }) => context },
      on: { finished: 'done' },
      initial: 'sending',
      states: {
        sending: {
          on: {
            progress: { actions: assign({ percent: ({ event }) => event.percent }) },
            accepted: 'headers_received',
          },
        },
        headers_received: {},
      },
    },
    done: { type: 'final' },
  },
})

compete(({ root, url, onFile }) => {
  const input = root.appendChild(Object.assign(document.createElement('input'), { type: 'file', multiple: true }))
  let count = 0
  input.onchange = () => {
    const actors = Array.from(input.files!, (file) => createActor(machine, { input: { url: url!, file } }).start())
    count = actors.length
    for (const actor of actors) actor.send({ type: 'prepare' })
    const waiting = actors.values()
    function startNext(): void {
      const actor = waiting.next().value
      if (!actor) return
      actor.subscribe({
        complete() {
          onFile()
          startNext()
        },
      })
      actor.send({ type: 'slot_granted' })
      actor.send({ type: 'params_ready' })
    }
    for (let lane = 0; lane < 6; lane++) startNext()
  }
  return { row: 'li', count: () => count }
})
