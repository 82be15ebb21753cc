appId: org.preempt-lab.app
# Plain files rather than an archive: the compiler must be a real program, and workers and kernel
# sources then load exactly as they do under Node, where they are tested.
asar: false
npmRebuild: false
publish: null
artifactName: preempt-lab-${version}-${os}-${arch}.${ext}
icon: src-renderer/common/logo.svg

# The compiler for the host's system and CPU comes along as the only run-time dependency.
files:
  - out/**
  - LICENSE

fileAssociations:
  - ext: plrun
    name: Preempt Lab saved run
    mimeType: application/x-preempt-lab-run
    role: Viewer

win:
  target: [nsis, zip]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: [dmg]
  minimumSystemVersion: '13.0'
  category: public.app-category.education
  # An ad-hoc signature, without which Apple silicon refuses to start the app at all.
  identity: '-'
  hardenedRuntime: false

linux:
  target: [AppImage, tar.gz]
  executableName: preempt-lab
  category: Education
