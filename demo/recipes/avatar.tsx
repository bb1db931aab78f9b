import { AvatarUpload } from '@/components/ui/avatar-upload'
import { ServerSwitches } from '../ServerSwitches'
import { postFile } from './postFile'
import './registryTheme'
import { showRecipe } from './showRecipe'

showRecipe(
  'Avatar',
  'One picture, checked, cropped and scaled down in the browser. A new one replaces the last.',
  <>
    <AvatarUpload adapter={postFile} dropTarget="window" />
    <ServerSwitches />
  </>,
)
