<!-- Radio buttons under a heading, each with an optional line of explanation. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: { value: Value; label: string; detail?: string; disabled?: boolean }[];
    value: Value;
    onChange: (value: Value) => void;
  }

  let { label, options, value, onChange }: Props = $props();
  const name = $props.id();
</script>

<div class="field" role="radiogroup" aria-labelledby={name}>
  <span id={name}>{label}</span>
  <div class="options">
    {#each options as option (option.value)}
      <label class="row">
        <input
          type="radio"
          {name}
          checked={option.value === value}
          disabled={option.disabled}
          onchange={() => onChange(option.value)}
        />
        {option.label}
        <span class="detail muted small">{option.detail}</span>
      </label>
    {/each}
  </div>
</div>

<style>
  .options {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  label {
    padding: 6px 10px;
    white-space: nowrap;
  }

  label + label {
    border-top: 1px solid var(--border);
  }

  label:has(:checked) {
    background: var(--accent-tint);
  }

  input {
    outline-offset: 1px;
  }

  .detail {
    flex: 1;
    text-align: right;
    white-space: normal;
  }
</style>
