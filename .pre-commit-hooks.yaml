- id: rfcheck
  name: rfcheck
  description: Fail if a device does not comply with its RF exposure rules.
  entry: rfcheck check
  language: python
  files: (?i)(^|/)devices/.*\.(json|ya?ml|csv|tsv|xlsx|xlsm|xltx|xltm|xlsb|xls|xlt|ods|ots|fods)(\.txt)?$
  require_serial: true

- id: rfcheck-validate
  name: rfcheck validate
  description: Fail if a device file has a wrong key, unit or value.
  entry: rfcheck validate
  language: python
  files: (?i)(^|/)devices/.*\.(json|ya?ml|csv|tsv|xlsx|xlsm|xltx|xltm|xlsb|xls|xlt|ods|ots|fods)(\.txt)?$
  require_serial: true
