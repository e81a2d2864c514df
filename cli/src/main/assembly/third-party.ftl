Flashline comes with the work of others, each under its own licence. Their jars are in lib/, unchanged,
with whatever notices their authors put in them. Each address leads to the source and the licence text.

The jars embedded-postgres-binaries-* hold PostgreSQL (https://www.postgresql.org/about/licence/),
copyright the PostgreSQL Global Development Group and the Regents of the University of California,
and the libraries that it was built with, such as OpenSSL, ICU, libxml2, libxslt and zlib.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join("; ")}
    ${library.url!"(no address given)"}
</#list>
