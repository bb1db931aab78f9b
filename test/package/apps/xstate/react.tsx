import { createActorContext, useActor, useSelector } from '@xstate/react'
import { MachineDropzone } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { useEffect, useRef } from 'react'
import type { ActorRefFrom } from 'xstate'
import { fileNamed, getUploadParams, show } from './shared'

const zoneOptions = { input: { getUploadParams } }
// A file that starts on mount would be started twice in StrictMode.
const fileOptions = { input: { file: fileNamed('alone'), options: { getUploadParams, autoUpload: false } } }
const BOTH_DONE = /zone: 1 done, file: done/

interface Actors {
  zone: ActorRefFrom<typeof dropzoneMachine>
  file: ActorRefFrom<typeof fileMachine>
}

function Uploads({ zone, file }: Actors) {
  const done = useSelector(zone, ({ context }) => context.counts.done)
  const status = useSelector(file, ({ value }) => String(value))
  const hasBegun = useRef(false)
  useEffect(() => {
    if (hasBegun.current) return
    hasBegun.current = true
    setTimeout(() => {
      zone.send({ type: 'add', files: [fileNamed('listed')] })
      file.send({ type: 'restart' })
    })
  }, [zone, file])
  return (
    <>
      <p>{`zone: ${done} done, file: ${status}`}</p>
      <MachineDropzone uploader={zone} />
    </>
  )
}

export function withUseActor() {
  function App() {
    const [, , zone] = useActor(dropzoneMachine, zoneOptions)
    const [, , file] = useActor(fileMachine, fileOptions)
    return <Uploads zone={zone} file={file} />
  }
  return show(<App />, BOTH_DONE)
}

export function withCreateActorContext() {
  const Zone = createActorContext(dropzoneMachine, zoneOptions)
  const OneFile = createActorContext(fileMachine, fileOptions)
  const Inner = () => <Uploads zone={Zone.useActorRef()} file={OneFile.useActorRef()} />
  return show(
    <Zone.Provider>
      <OneFile.Provider>
        <Inner />
      </OneFile.Provider>
    </Zone.Provider>,
    BOTH_DONE,
  )
}
