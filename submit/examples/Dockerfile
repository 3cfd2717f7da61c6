# The image for kubernetes.sh. From the unpacked archive:
#   docker build --build-arg SPARK_IMAGE=IMAGE -f submit/examples/Dockerfile -t layered-fmm .
# IMAGE is a Spark image with Java 17 or newer, and with hadoop-aws and its AWS SDK in jars/.
ARG SPARK_IMAGE
FROM ${SPARK_IMAGE}
COPY lib/layered-fmm-job.jar /opt/layered-fmm/
