<script setup lang="ts">
import type { Question } from '@renderer/ui/store';
import ModalDialog from '@renderer/ui/ModalDialog.vue';

defineProps<{ question: Question }>();
defineEmits<{ answer: [choice: string | null] }>();
</script>

<template>
  <ModalDialog :title="question.title" :dismiss="question.dismiss" @close="$emit('answer', null)">
    <p>{{ question.text }}</p>
    <template #buttons>
      <button
        v-for="(choice, index) in question.choices"
        :key="choice"
        type="button"
        :class="{ primary: index === 0 }"
        @click="$emit('answer', choice)"
      >
        {{ choice }}
      </button>
    </template>
  </ModalDialog>
</template>
