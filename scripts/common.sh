# shellcheck shell=bash
# Shared by the scripts. Everything here writes to standard error only.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Installs what is missing from the given groups of packages.txt.
install_packages() {
  local group package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the equivalents of scripts/packages.txt yourself." >&2
    return
  fi
  while read -r group package; do
    [[ " $* " == *" $group "* ]] || continue
    [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} > 0)) || return 0

  echo "Installing with apt-get: ${missing[*]}" >&2
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo: install these packages as root, then try again." >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq </dev/null >&2 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# For the page's tests, the linters and the adapters.
# Node.js often comes from elsewhere than Debian, whose package would then clash with it.
install_node_packages() {
  command -v npm >/dev/null || install_packages node
  local folder
  for folder in "$root" "$root/examples/subjects"; do
    [[ $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]] ||
      (cd "$folder" && npm ci --ignore-scripts </dev/null >&2)
  done
}

# The heaviest files take the compiler about 2 GB each.
build_jobs() {
  local by_memory cores
  by_memory=$(awk '/^MemTotal/ { print int($2 / 2000000) }' /proc/meminfo)
  cores=$(nproc)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))}"
}

# configure PRESET [CMAKE-OPTION...]
configure() { (cd "$root" && cmake --preset "$@" </dev/null >&2); }

# build PRESET [CMAKE-OPTION...]
build() { (cd "$root" && cmake --build --preset "$@" --parallel "$(build_jobs)" </dev/null >&2); }
