<script setup lang="ts">
import { UserRoundPlus } from '@lucide/vue'
import { reactive, ref } from 'vue'
import { useRouter } from 'vue-router'
import { invite } from '@/api/admin'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import { toast } from '@/ui/toasts'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmDialog from '@/ui/UiConfirmDialog.vue'
import UiField from '@/ui/UiField.vue'

const router = useRouter()
const open = ref(false)
const person = reactive({ name: '', email: '' })
const groupNames = ref('')

const request = useRequest(async () => {
  const groups = groupNames.value.match(/[^\s,]+/g) ?? undefined
  await router.push(`/admin/users/${(await invite({ ...person, groups })).id}`)
  toast.success(t('invite.sent_to', { email: person.email }))
})
</script>

<template>
  <UiButton variant="primary" size="large" @click="open = true"
    ><UserRoundPlus />{{ t('invite.submit') }}</UiButton
  >
  <UiConfirmDialog
    v-model:open="open"
    :title="t('invite.title')"
    :description="t('invite.text')"
    :confirm="t('invite.submit')"
    :request
  >
    <UiField v-model="person.name" :label="t('common.name')" name="name" autocomplete="off" />
    <UiField v-model="person.email" :label="t('common.email')" name="email" type="email" autocomplete="off" />
    <UiField
      v-model="groupNames"
      :label="t('common.groups')"
      name="groups"
      :hint="t('invite.groups_hint')"
      autocomplete="off"
      autocapitalize="none"
      optional
    />
  </UiConfirmDialog>
</template>
