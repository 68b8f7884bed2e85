export interface Status {
  state: "starting" | "ready" | "restarting" | "broken";
  message: string;
}

export declare function call(request: object): Promise<unknown>;
export declare function onStatus(listener: (status: Status) => void): () => void;
