name: Build

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The version comes from the tags.
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Install ngspice, which the runner lacks and .ci/run can install only as root
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends ngspice
      - run: .ci/run

  device-image:
    # nanobuild installs the project system into Visual Studio.
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: nanoframework/nanobuild@v1
        env:
          GITHUB_TOKEN: ${{ github.token }}
      - uses: microsoft/setup-msbuild@v2
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v2
      - run: nuget restore Firmware/packages.config -PackagesDirectory packages -NonInteractive
      - run: msbuild Firmware/Firmware.nfproj -p:Configuration=Release -verbosity:minimal
      - name: Check the image as eas flash does
        run: dotnet run --project tools/Eas.Cli -c Release -- flash 1 --port COM5 --image Firmware/bin/Release/Firmware.bin --dry-run
      - uses: actions/upload-artifact@v4
        with:
          name: firmware-image
          path: Firmware/bin/Release/Firmware.bin
          if-no-files-found: error
