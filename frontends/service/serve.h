/* `dlc serve`. One process, the front, talks to clients and keeps the posted documents as bytes. All that
 * reads or reasons about them runs in worker processes, which the front can kill and replace.
 *
 *     transport/   HTTP and JSON lines, each turning its input into requests
 *     front/       routes, the store of documents, the pool of workers; one thread, around one poll
 *     worker/      a client of dlc.h that keeps knowledge bases warm */
#ifndef DLC_FRONTENDS_SERVICE_SERVE_H
#define DLC_FRONTENDS_SERVICE_SERVE_H

/* `words[0]` is "serve". Returns the exit code. */
int serve_main(int count, char **words);

#endif
