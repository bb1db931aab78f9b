import AttachmentComposerExample from '../../registry/examples/attachment-composer'
import { ServerSwitches } from '../ServerSwitches'
import './registryTheme'
import { showRecipe } from './showRecipe'

showRecipe(
  'Message',
  'Files upload while you write, and Send waits for them. To paste a file, click in the box first.',
  <>
    <AttachmentComposerExample />
    <ServerSwitches />
  </>,
)
