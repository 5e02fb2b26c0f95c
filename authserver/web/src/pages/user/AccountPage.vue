<script setup lang="ts">
import DeleteSection from './DeleteSection.vue'
import TransferSection from './TransferSection.vue'
</script>

<template>
  <TransferSection />
  <DeleteSection />
</template>
