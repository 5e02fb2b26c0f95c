<script setup lang="ts">
import { ref, watch } from 'vue'
import { fetchOwnApps } from '@/api/apps'
import { deleteAccount } from '@/api/profile'
import OwnedApps from '@/apps/OwnedApps.vue'
import ConfirmationField from '@/confirmation/ConfirmationField.vue'
import { useConfirmation } from '@/confirmation/useConfirmation'
import { t } from '@/language/texts'
import { rememberedEmail } from '@/preferences/consent'
import { useRequest } from '@/responses/useRequest'
import { useSession } from '@/session/useSession'
import { toast } from '@/ui/toasts'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiSection from '@/ui/UiSection.vue'

const session = useSession()
const confirming = ref(false)
const confirmer = useConfirmation()
watch(confirming, () => confirmer.choose())

const request = useRequest(async () => {
  await confirmer.run(deleteAccount)
  rememberedEmail.value = ''
  await session.end('/')
  toast.success(t('deletion.done'))
})
</script>

<template>
  <UiSection :title="t('deletion.title')" :description="t('deletion.lead')" danger single>
    <UiButton class="text-danger" @click="confirming = true">{{ t('deletion.start') }}</UiButton>
    <UiConfirmDialog
      v-model:open="confirming"
      :title="t('deletion.confirm_title')"
      :description="t('deletion.confirm_text')"
      :confirm="t('deletion.title')"
      :request
      danger
    >
      <OwnedApps :warning="t('apps.deleted_with_account')" :load="fetchOwnApps" />
      <ConfirmationField :confirmer />
    </UiConfirmDialog>
  </UiSection>
</template>
