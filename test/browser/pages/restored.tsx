// An app's machine that saves its snapshot as JSON, and starts from it after a reload.
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { createActor, setup } from 'xstate'

const adapter = createFakeAdapter({ resumable: true })
const machine = setup({ actors: { dropzoneMachine } }).createMachine({
  invoke: { src: 'dropzoneMachine', id: 'zone', input: { adapter, persist: 'restored' } },
})
const app = createActor(machine, { snapshot: JSON.parse(sessionStorage.getItem('app') ?? 'null') ?? undefined }).start()
const zone = app.getSnapshot().children.zone!

Object.assign(window, {
  adapter,
  zone,
  save: () => sessionStorage.setItem('app', JSON.stringify(app.getPersistedSnapshot())),
  pick: () => zone.send({ type: 'add', files: [new File(['0123456789'], 'a.txt', { lastModified: 1 })] }),
})
