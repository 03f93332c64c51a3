#!/usr/bin/env bash
# Usage: publish.sh VERSION FOLDER
# Publishes a release's packages to the default sources of NuGet and npm. A second run skips what the first one published.
# The platform packages go first, because a package that points to them cannot be installed until they are there.
set -euo pipefail
version=$1
cd "$2"
: "${NUGET_API_KEY:?set this secret in the repository}"

nuget_source=$(dotnet nuget list source --format short | awk '/^E/ && !found++ { print $2 }')
for package in TocHooks.Tool.*."$version".nupkg {TocHooks,TocHooks.MSBuild,TocHooks.Tool}."$version".nupkg; do
  dotnet nuget push "$package" --source "$nuget_source" --api-key "$NUGET_API_KEY" --skip-duplicate
done

# npm takes a token only together with its registry. It fills in the variable itself, so the secret is not written down.
if [ -n "${NPM_TOKEN:-}" ]; then
  registry=$(npm config get registry)
  NPM_CONFIG_USERCONFIG=$(mktemp)
  export NPM_CONFIG_USERCONFIG
  echo "${registry#*:}:_authToken=\${NPM_TOKEN}" >"$NPM_CONFIG_USERCONFIG"
fi

tag=latest
if [[ $version == *-* ]]; then tag=next; fi
for package in tochooks-*-"$version".tgz "tochooks-$version.tgz"; do
  if [ "$(npm view "${package%-"$version".tgz}@$version" version 2>/dev/null)" != "$version" ]; then
    npm publish "./$package" --tag "$tag"
  fi
done
