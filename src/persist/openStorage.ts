import { report } from '../utils/callApp'
import { databaseFor } from './database'
import { Heir } from './Heir'
import { KeptFiles } from './KeptFiles'
import { LastWords } from './LastWords'
import { OwnedRecords } from './OwnedRecords'
import type { Storage } from './sortOut'
import { Tabs, type TabMessage } from './Tabs'
import { Turns } from './Turns'
import type { CopyOptions, ResumeStore } from './types'

const ignore = (): void => {}

/** Joins up the parts that work for one dropzone. */
export function openStorage(key: string, copyOptions: CopyOptions): Storage & Pick<ResumeStore, 'inherit' | 'close'> {
  const tabs = new Tabs(key)
  const lastWords = new LastWords(key)
  const database = databaseFor(key, {
    onEmptied: () => lastWords.forgetAll(),
    onDeleted() {
      records.noteErased()
      keptFiles.noteErased()
    },
    onReconnected() {
      records.rewrite()
      keptFiles.repair().catch(ignore)
    },
  })
  const records = new OwnedRecords({ database, lastWords, tabs, makeRoom: (count) => keptFiles.makeRoom(count) })
  const keptFiles: KeptFiles = new KeptFiles(database, records, copyOptions)
  const turns = new Turns({ key, records, tabs, settle: (name) => heir.settle(name) })
  const heir: Heir = new Heir({ database, lastWords, records, keptFiles, turns })

  function hear(message: TabMessage): void {
    if (message.type === 'stored') turns.noteReceipt(message.file, message.receipt)
    if (message.type === 'doubted') turns.hearDoubt(message.file)
    if (message.type !== 'owning') return
    if (message.stays) heir.watch(message.owner)
    else heir.visit(message.owner).catch(ignore)
  }

  return {
    records,
    keptFiles,
    turns,
    inherit: (onInherited) => void heir.start(() => tabs.listen(hear), onInherited).catch(report),
    close() {
      tabs.close()
      records.close()
      turns.close()
    },
  }
}
