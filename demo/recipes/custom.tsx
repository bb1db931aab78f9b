import { ServerSwitches } from '../ServerSwitches'
import { Attachments } from './Attachments'
import { postFile } from './postFile'
import { showRecipe } from './showRecipe'

showRecipe(
  'Custom interface',
  'Only hooks, and none of the package’s markup. Images, videos and PDFs get a preview.',
  <>
    <Attachments adapter={postFile} autoUpload maxFiles={12} />
    <ServerSwitches />
  </>,
)
