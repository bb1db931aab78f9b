import { AvatarUpload } from '@/components/ui/avatar-upload'
import { ServerSwitches } from '../ServerSwitches'
import { postFile } from './postFile'
import { showItem } from './showItem'

showItem(
  'Avatar',
  'One picture, checked, cropped and scaled down in the browser. A new one replaces the last.',
  <>
    <AvatarUpload adapter={postFile} dropTarget="window" />
    <ServerSwitches />
  </>,
)
