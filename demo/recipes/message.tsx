import AttachmentComposerExample from '../../registry/examples/attachment-composer'
import { ServerSwitches } from '../ServerSwitches'
import { showItem } from './showItem'

showItem(
  'Message',
  'Files upload while you write, and Send waits for them. To paste a file, click in the box first.',
  <>
    <AttachmentComposerExample />
    <ServerSwitches />
  </>,
)
