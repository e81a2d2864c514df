# From the root of a checkout: docker build --file ops/docker/Dockerfile --tag flashline .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN mvn --batch-mode --file /source/pom.xml -P '!lint' -DskipTests --projects cli --also-make package \
    && mkdir /opt/flashline \
    && tar --extract --file /source/cli/target/flashline-*.tar.gz --directory /opt/flashline --strip-components 1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/flashline /opt/flashline
RUN useradd --system --user-group flashline \
    && install --directory --owner flashline --group flashline /var/lib/flashline
ENV PATH=/opt/flashline/bin:$PATH FLASHLINE_DATA=/var/lib/flashline
USER flashline
VOLUME /var/lib/flashline
EXPOSE 8440
ENTRYPOINT ["flashline"]
CMD ["server"]
