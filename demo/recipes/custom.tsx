import { Dropzone } from '@/components/ui/dropzone'
import { ServerSwitches } from '../ServerSwitches'
import { FilePreview } from './FilePreview'
import { postFile } from './postFile'
import { showItem } from './showItem'

showItem(
  'Custom interface',
  'Only hooks, and none of the package’s markup. Images, videos and PDFs get a preview.',
  <>
    <Dropzone adapter={postFile} maxFiles={12} dropTarget="window" view="grid" Preview={FilePreview} />
    <ServerSwitches />
  </>,
)
